/** A request as it is about to be sent. */
export interface RequestToSign {
  readonly method: string;
  readonly url: URL;
  /** With names in lower case. `host` and `content-length` are added later, from `url` and `body`. */
  readonly headers: Readonly<Record<string, string>>;
  /** After compression. */
  readonly body: Uint8Array;
}

/** Adds a signature or a fresh token to each request of a remote sink. */
export interface RequestSigner {
  /** Gives the headers to add or replace. It is called again for each retry. If it throws, the batch waits. */
  sign(request: RequestToSign): Readonly<Record<string, string>> | Promise<Readonly<Record<string, string>>>;
}
