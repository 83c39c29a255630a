export { launchChromium, openPage, retry, screenshot, TIMEOUT } from './browser';
export { openWorkbench, withWorkbench, Workbench } from './workbench';
