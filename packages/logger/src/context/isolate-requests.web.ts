// Only Node's HTTP server lets the requests of one connection share a context.
export function isolateRequests(): void {}

export function sendQueuedIn(): void {}
