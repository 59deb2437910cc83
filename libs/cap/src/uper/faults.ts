export type UperFindingCode =
  | 'uper-truncated'
  | 'uper-trailing-data'
  | 'uper-length-invalid'
  | 'uper-value-invalid'
  | 'uper-text-invalid'
  | 'uper-too-large';

/** Bits that cannot be read. The decoder adds the field and the offset to make a finding. */
export class DecodingFault extends Error {
  constructor(
    readonly code: UperFindingCode,
    /** Follows the name of the field: "is cut short." */
    predicate: string,
  ) {
    super(predicate);
  }
}

/** A value that its type cannot hold. The message follows the path, which the encoder adds. */
export class EncodingFault extends Error {}
