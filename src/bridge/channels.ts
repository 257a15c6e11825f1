export const CALL_CHANNEL = 'sparekey:call';
export const EVENT_CHANNEL = 'sparekey:event';
