exports.requireDeferred = () => require("./deferred.cjs");
