/** Nothing is HTML here, and printing data that does not exist is an error. */
export const COMPILE_OPTIONS = { noEscape: true, strict: true } as const;
