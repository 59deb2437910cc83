import { context, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { resourceFromAttributes } from '@opentelemetry/resources';
import {
  AlwaysOnSampler,
  BatchSpanProcessor,
  TracerProvider,
  type SpanProcessor,
} from '@opentelemetry/sdk-trace';

async function exportTo(endpoint: string): Promise<SpanProcessor> {
  const { OTLPTraceExporter } = await import('@opentelemetry/exporter-trace-otlp-http');
  const exporter = new OTLPTraceExporter({ url: `${endpoint}/v1/traces` });
  return new BatchSpanProcessor({ exporter, scheduledDelayMillis: 1000 });
}

/**
 * Spans are always made, because logs carry their trace's id, and are exported only to an endpoint
 * that is set. Returns a function that sends what is left.
 */
export async function startTracing(
  name: string,
  endpoint: string | undefined,
): Promise<() => Promise<void>> {
  const provider = new TracerProvider({
    resource: resourceFromAttributes({ 'service.name': name }),
    // Alerts are few and each one matters, whatever its sender's own tracing decided.
    sampler: new AlwaysOnSampler(),
    spanProcessors: endpoint ? [await exportTo(endpoint)] : [],
  });
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(provider);
  return () => provider.shutdown();
}
