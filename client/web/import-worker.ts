import { servePreviews } from '../import/worker/serve';

const receive = servePreviews((message) => postMessage(message));
onmessage = ({ data }) => receive(data);
