import type { Labels } from '../../bridge/views';

/** Names each field, so that no secret reaches the window with an account's labels. */
export const labelsOf = ({ issuer, name }: Labels): Labels => ({ issuer, name });
