exports.loadXmlParser = () => require("fast-xml-parser");
