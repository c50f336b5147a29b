/** What ajv compiles a schema to. */
export interface Validator {
  (data: unknown): boolean;
  errors?: readonly Violation[] | null;
}

/** One complaint of a validator. */
export interface Violation {
  readonly keyword: string;
  readonly instancePath: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly message?: string;
}
