export type PaperSize = 'A4' | 'Letter';

export const localPaperSize: PaperSize = /-(US|CA|MX|PH|CL|CO)$/.test(navigator.language) ? 'Letter' : 'A4';
