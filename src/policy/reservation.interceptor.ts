import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { stateIn } from './request-state.js';

/** Runs after every guard, the host's too, so a refused request has reserved nothing. */
export function reservationInterceptor(): NestInterceptor {
  const interceptor = {
    intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
      const state = stateIn(context);
      if (!state)
        throw new Error('A route that spends credits or claims a resource needs PlangateModule in the application.');
      return state.reservation ? state.reservation.around(context, next, interceptor) : next.handle();
    },
  };
  return interceptor;
}
