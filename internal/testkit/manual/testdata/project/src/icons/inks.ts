export const inks = { K: '#1d1b2e' };
