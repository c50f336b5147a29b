export function loadTunnelAgent(): typeof import("https-proxy-agent").HttpsProxyAgent;
export function loadProxyVariables(): { getProxyForUrl(url: string): string };
