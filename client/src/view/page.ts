export interface PageSources {
  /** The origin that the script and the style sheet come from. */
  readonly origin: string;
  readonly script: string;
  readonly style: string;
}

/** The view's page. It may load its own script and style sheet, and nothing else. */
export function pageHtml({ origin, script, style }: PageSources): string {
  const attribute = (value: string): string => value.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  const policy = `default-src 'none'; script-src ${origin}; style-src ${origin}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${attribute(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Journey</title>
<link rel="stylesheet" href="${attribute(style)}">
</head>
<body><script src="${attribute(script)}"></script></body>
</html>`;
}
