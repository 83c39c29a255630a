export { graphKey } from '../../answers/question';
