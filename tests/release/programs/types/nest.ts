// As library.ts, for the entry point that needs NestJS and Node's typings.
import { t } from 'classwire';
import {
  ClasswireInterceptor,
  ClasswireModule,
  ClasswirePipe,
  JsonBody,
  JsonResponse,
} from 'classwire/nest';

export const classwire = ClasswireModule.forRoot({ unknownKeys: 'error' });
export const pipe = new ClasswirePipe();
export const interceptor = new ClasswireInterceptor();
export const Names = JsonBody([String]);
export const Count = JsonResponse(t.int(), { view: (request) => String(request.query.view) });
