/** An HTTP client for /api/v1. Each call answers `{status, body, headers}`. */
export function apiClient(url, secret) {
  async function call(method, path, content) {
    const isDocument = typeof content === 'string' || content instanceof Uint8Array;
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: {
        ...(secret && { authorization: `Bearer ${secret}` }),
        ...(content !== undefined && {
          'content-type': isDocument ? 'application/cap+xml' : 'application/json',
        }),
      },
      body: isDocument ? content : JSON.stringify(content),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
  }

  /** For steps that only set the scene: anything but success ends the test. */
  async function must(method, path, content) {
    const { status, body } = await call(method, path, content);
    if (status >= 300) throw new Error(`${method} ${path}: ${status} ${JSON.stringify(body)}`);
    return body;
  }

  return {
    secret,
    call,
    get: (path) => call('GET', path),
    post: (path, content) => call('POST', path, content),
    read: (path) => must('GET', path),
    create: (path, content) => must('POST', path, content),
    must,
  };
}

export async function signIn(url, email, password) {
  const { token } = await apiClient(url).create('/sessions', { email, password });
  return apiClient(url, token);
}
