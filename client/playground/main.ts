// The playground. The server and the view start first, so that they load while the browser reads the editor's code.
import '../webview/styles/own-colours.css';
import '../webview/styles/theme.css';
import './page.css';
import { messageOf } from '../host/server';
import { Journey } from './journey';
import { followColourScheme, notify } from './page';
import { WorkerServer } from './server';

followColourScheme(document.body);
const server = new WorkerServer();
const journey = new Journey(server);
import('./app')
  .then(({ run }) => run(server, journey))
  .catch((error: unknown) => notify(`The playground could not start: ${messageOf(error)}`));
