import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { defer, lastValueFrom, type Observable } from 'rxjs';
import { stateIn } from './request-state.js';

/** Puts what a service route does into the audit log under its caller. */
export const serviceAuditInterceptor: NestInterceptor = {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const call = stateIn(context)?.serviceCall;
    if (!call) throw new Error('A service route ran without AuthGuard.');
    return defer(() => call.attend(() => lastValueFrom(next.handle(), { defaultValue: undefined })));
  },
};
