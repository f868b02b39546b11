import { Body, Controller, Post } from '@nestjs/common';
import { Serializer } from 'classwire';
import { ClasswireModule } from 'classwire/nest';
import { readerOf, watch } from '../reader/paths';
import { PRICE, Price } from './models';
import { serve } from './support';

@Controller()
class Routes {
  @Post('price') price(@Body() price: Price) {
    return price;
  }
}

const application = { imports: [ClasswireModule.forRoot()], controllers: [Routes] };
const api = serve('express', application, { rawBody: true });

test('a raw body with exact numbers is read by the guided reader', async () => {
  const serializer = api.app().get(Serializer);
  const taken = watch(serializer, Price);
  readerOf(serializer, Price).wait = 0;
  expect((await api.post('/price', PRICE)).text).toBe(PRICE);
  expect(taken).toEqual([true]);
});
