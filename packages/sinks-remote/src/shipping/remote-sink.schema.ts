// Written by `npm run reports` from the interface in remote-sink.ts. Change that instead.

export const REMOTE_SINK_ARGS = {
  batchPostingLimit: {"type":"integer","minimum":1,"description":"The most events in one batch.","default":1000},
  period: {"type":"string","format":"time-span","description":"How long a batch that is not full waits for more.","default":"00:00:02"},
  queueSizeLimit: {"type":["integer","null"],"minimum":1,"description":"The most events that may wait in memory; new ones are then dropped and counted. null lifts the limit.","default":100000},
  queueLimitBytes: {"type":["integer","null"],"minimum":1,"description":"The most bytes that may wait in memory.","default":67108864},
  retryTimeLimit: {"type":"string","format":"time-span","description":"How long events in memory wait for a failing destination before they are dropped.","default":"00:10:00"},
  requestTimeout: {"type":"string","format":"time-span","description":"How long one request may take.","default":"00:00:10"},
  bufferBaseFilename: {"type":["string","null"],"description":"Turns the disk buffer on: its files' names start with this path.","format":"path"},
  bufferSizeLimitBytes: {"type":["integer","null"],"minimum":1,"description":"The most that one process's disk buffer may hold. null lifts the limit.","default":1073741824},
  retainedInvalidPayloadsLimitBytes: {"type":["integer","null"],"minimum":0,"description":"How much of what the server refused is kept beside the disk buffer.","default":10485760},
  proxy: {"type":["string","null"],"description":"An HTTP or HTTPS proxy for all requests. It may hold a login.","secret":true},
  proxyUsername: {"type":["string","null"],"description":"For the proxy's basic authentication.","secret":true},
  proxyPassword: {"type":["string","null"],"description":"For the proxy's basic authentication.","secret":true},
  useEnvProxy: {"type":"boolean","default":false,"description":"Obeys `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY`. If it is not given, `NODE_USE_ENV_PROXY=1` turns it on."},
  certificateAuthority: {"type":["string","null"],"description":"A private authority to trust beside the usual ones: a PEM file's path, or its text."},
  clientCertificate: {"type":["string","null"],"description":"For mutual TLS: a PEM file's path, or its text. It may hold the key too.","secret":true},
  clientKey: {"type":["string","null"],"description":"The private key of `clientCertificate`: a PEM file's path, or its text.","secret":true},
  clientKeyPassword: {"type":["string","null"],"description":"Decrypts `clientKey`.","secret":true},
  signer: {"description":"An object whose `sign` method gives more headers for each request.","resolve":"requestSigner"},
} as const;
