exports.loadTextLibraries = () => ({
  detect: require("jschardet").chardet.detect,
  decode: require("iconv-lite").decode,
});
