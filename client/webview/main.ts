import './styles/own-colours.css';
import './styles/theme.css';
import './styles/page.css';
import './styles/header.css';
import './styles/map.css';
import './styles/controls.css';
import './styles/panes.css';
import './styles/reach.css';
import './styles/rides.css';
import { App } from './app';
import { host } from './host';

const app = new App(document.body);
host.listen((message) => app.receive(message));
host.send({ type: 'ready' });
