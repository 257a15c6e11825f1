import type { Message } from '../../src/messages/message';

export const openingFile = (done: number, total: number): Message =>
  total > 1
    ? { kind: 'ui.restore.openingFile', file: Math.min(done + 1, total), total }
    : { kind: 'ui.restore.opening' };
