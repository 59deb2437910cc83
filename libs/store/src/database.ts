import 'reflect-metadata';
import { DataSource, DefaultNamingStrategy } from 'typeorm';
import * as entities from './entities/index.js';
import { MIGRATIONS } from './migrations/index.js';

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string): string {
    return property.replaceAll(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  }
}

/** `onIdleError` hears of pooled connections that break while nobody is using them. */
export function openDatabase(
  url: string,
  onIdleError: (error: unknown) => void,
): Promise<DataSource> {
  return new DataSource({
    type: 'postgres',
    url,
    applicationName: 'tocsin',
    poolSize: 10,
    connectTimeoutMS: 5000,
    poolErrorHandler: onIdleError,
    extra: { keepAlive: true },
    installExtensions: false,
    namingStrategy: new SnakeCaseColumns(),
    entities: Object.values(entities),
    migrations: MIGRATIONS,
  }).initialize();
}
