import type { ServerContext } from '../context';
import { registerCodeActions } from './code-actions';
import { registerCompletion } from './completion';
import { registerDecorations } from './decorations';
import { registerFormatting } from './formatting';
import { registerNavigation } from './navigation';

export function registerAuthoring(context: ServerContext): void {
  registerCompletion(context);
  registerCodeActions(context);
  registerNavigation(context);
  registerDecorations(context);
  registerFormatting(context);
}
