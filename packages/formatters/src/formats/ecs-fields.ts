import { errorText } from "@hushlog/logger/internal/rendering";
import type { CapturedError } from "@hushlog/logger/internal/values";
import type { HttpRequest } from "../lines/http-request.js";
import { type Fields, group } from "../lines/line-format.js";

export const ECS_VERSION = "8.10.0";

export function ecsError(error: CapturedError): Fields {
  return { error: group({ type: error.type, message: error.message, stack_trace: errorText(error) }) };
}

export function ecsRequest({ method, url, status, id, clientIp, userAgent }: HttpRequest): Fields {
  const [path, query] = url?.split(/\?(.*)/s) ?? [];
  return {
    http: group({ request: group({ method, id }), response: group({ status_code: status }) }),
    url: group({ path, query }),
    ...(clientIp !== undefined && { client: group({ ip: clientIp }) }),
    ...(userAgent !== undefined && { user_agent: group({ original: userAgent }) }),
  };
}
