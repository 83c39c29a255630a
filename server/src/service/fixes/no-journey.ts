import { LEFT_OUT } from '../../graph/obstacles/reasons';
import type { Fix } from '../../language/diagnostic';
import { nameText, tokenize } from '../../language/lexer';
import type { Model } from '../../language/model';
import { setAside } from '../../language/set-aside';
import type { FileResults } from '../results/store';

/** Takes the advice in the note of the cover at the offset, if only solving it showed that it has no journey. */
export function followAdvice(model: Model, results: FileResults, offset: number): Fix[] {
  return model.queries.flatMap(({ statement }, index) => {
    if (!statement || offset < statement.start || offset > statement.end) return [];
    const { result, isOutdated } = results.get(index) ?? {};
    const list = isOutdated ? undefined : result?.note?.split(LEFT_OUT).at(1);
    const names = tokenize(list ?? '').filter(({ image }) => image !== ',');
    const vertices = names.flatMap((token) => model.vertexIds.get(nameText(token) ?? '') ?? []);
    return vertices.length > 0 ? setAside(model, statement, vertices) : [];
  });
}
