import { XmlDocument, XmlParseError, XmlValidateError, XsdValidator } from 'libxml2-wasm';
import { readTestData } from '../../../../test/support/test-data.js';

let validator;

/** What libxml2 holds against a document under the OASIS schema, or undefined if it passes. */
export function schemaComplaint(xml) {
  validator ??= XsdValidator.fromDoc(
    XmlDocument.fromBuffer(readTestData('schemas', 'CAP-v1.2.xsd')),
  );
  let document;
  try {
    document = XmlDocument.fromBuffer(Buffer.from(xml));
    validator.validate(document);
    return undefined;
  } catch (error) {
    if (error instanceof XmlParseError || error instanceof XmlValidateError) return error.message;
    throw error;
  } finally {
    document?.dispose();
  }
}
