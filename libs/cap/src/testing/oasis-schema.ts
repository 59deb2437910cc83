import { XmlDocument, XmlParseError, XmlValidateError, XsdValidator } from 'libxml2-wasm';
import { readTestData } from '../../../../test/support/test-data.js';

const validators = {};

/** What libxml2 holds against a document under the OASIS schema, or undefined if it passes. */
export function schemaComplaint(xml, version = '1.2') {
  validators[version] ??= XsdValidator.fromDoc(
    XmlDocument.fromBuffer(readTestData('schemas', `CAP-v${version}.xsd`)),
  );
  let document;
  try {
    document = XmlDocument.fromBuffer(Buffer.from(xml));
    validators[version].validate(document);
    return undefined;
  } catch (error) {
    if (error instanceof XmlParseError || error instanceof XmlValidateError) return error.message;
    throw error;
  } finally {
    document?.dispose();
  }
}
