"use strict";
// Plain `require` calls, so that nothing loads before it is needed and an app's bundler still finds it.
exports.loadTunnelAgent = () => require("https-proxy-agent").HttpsProxyAgent;
exports.loadProxyVariables = () => require("proxy-from-env");
