export const PASSED = 0;
export const FAILED = 1;
export const WRONG_USE = 2;
