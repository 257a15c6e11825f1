/** The readings of one typed secret, likeliest first. */
export type Credential = string | readonly string[];

export const readingsOf = (credential: Credential): readonly string[] =>
  typeof credential === 'string' ? [credential] : credential;
