import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { SpanKind } from '@opentelemetry/api';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { log } from '../log.js';
import { timing } from '../telemetry/metrics.js';
import { inSpan } from '../telemetry/tracing.js';

const requestDuration = timing(
  'tocsin_http_request_duration_seconds',
  'Time to answer a request.',
  ['method', 'route', 'status'],
);

/** The route's pattern, because the URL itself may hold an address. */
function routeOf(request: FastifyRequest): string {
  return request.routeOptions.url ?? 'none';
}

/** For Fastify's `onResponse` hook. */
export function recordRequest(
  request: FastifyRequest,
  reply: FastifyReply,
  done: () => void,
): void {
  const labels = { method: request.method, route: routeOf(request), status: reply.statusCode };
  requestDuration.observe(labels, reply.elapsedTime / 1000);
  log.debug({ ...labels, ms: Math.round(reply.elapsedTime) }, 'request');
  done();
}

/** Reads are not traced: probes and the public's polling would bury the alerts. */
export class TraceChanges implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const { method, headers } = request;
    if (method === 'GET' || method === 'HEAD') return next.handle();

    const options = {
      kind: SpanKind.SERVER,
      parent: typeof headers.traceparent === 'string' ? headers.traceparent : null,
      attributes: { 'http.request.method': method, 'http.route': routeOf(request) },
    };
    return from(
      inSpan(`${method} ${routeOf(request)}`, options, () => lastValueFrom(next.handle())),
    );
  }
}
