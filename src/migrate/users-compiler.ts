import { loadCompiler } from './compiler';

// The build puts this module in the place of `typescript`.
export default loadCompiler();
