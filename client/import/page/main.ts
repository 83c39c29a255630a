import '../../webview/styles/own-colours.css';
import '../../webview/styles/theme.css';
import './page.css';
import type { FromPage } from '../messages';
import { PreviewPage } from './page';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const host = acquireVsCodeApi();
const page = new PreviewPage(document.body, (message) => host.postMessage(message));
addEventListener('message', ({ data }) => page.receive(data));
host.postMessage({ type: 'ready' });
