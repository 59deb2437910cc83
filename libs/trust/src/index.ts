export { decryptCap, isEncrypted } from './decrypt.js';
export { checkResources, detachResources, type DetachedResource } from './resources.js';
export { isCertificate } from './signature/keys.js';
export { checkSigner, signCap, type Signer } from './signature/sign.js';
export { type SignatureStatus, type Verification, verifySignatures } from './signature/verify.js';
