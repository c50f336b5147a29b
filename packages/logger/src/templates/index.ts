export { MessageTemplate, type TemplateDeriver } from "./message-template.js";
export { doubleBraces, type Hole, parseTokens, type Token } from "./parse.js";
export { distrustedTemplateFor, templateFor } from "./template-cache.js";
