export function loadXmlParser(): typeof import("fast-xml-parser");
