"""Runs problems on a critd daemon."""
from __future__ import annotations

import contextlib
import http.client
import json
import time
import urllib.error
import urllib.parse
import urllib.request
from typing import Any, Generator, Mapping, Optional

from .errors import CritdError, error_from
from .program import Outcome
from .progress import Progress

SHORT_WAIT = "result=false&wait=0.5"
SILENT_SECONDS = 300
PATIENCE_SECONDS = 60  # for a daemon that is restarting or busy
PASSING_CODES = ("unreachable", "server_busy", "quota_exceeded")


def is_unfinished(job: Mapping[str, Any]) -> bool:
    return job["state"] in ("queued", "running")


class Server:
    def __init__(self, url: str, token: Optional[str]) -> None:
        self._url = (url if "://" in url else f"http://{url}").rstrip("/")
        self._token = token
        place = urllib.parse.urlsplit(self._url)
        if place.scheme not in ("http", "https"):
            raise CritdError("usage", "A server's address begins with http:// or https://.")
        is_loopback = place.hostname in ("localhost", "127.0.0.1", "::1")
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({} if is_loopback else None))

    def _call(self, path: str, body: Optional[bytes] = None) -> Any:
        request = urllib.request.Request(self._url + path, body)
        if self._token:
            request.add_unredirected_header("Authorization", f"Bearer {self._token}")
        try:
            with self._opener.open(request, timeout=SILENT_SECONDS) as reply:
                return json.load(reply)
        except urllib.error.HTTPError as refusal:
            with refusal:
                is_own = refusal.headers.get_content_type() == "application/problem+json"
                failure = error_from(json.load(refusal)) if is_own else self._no_answer(refusal)
        except (OSError, http.client.HTTPException, json.JSONDecodeError) as fault:
            failure = self._no_answer(fault)
        raise failure

    def _no_answer(self, cause: Exception) -> CritdError:
        return CritdError("unreachable", f"No answer from critd at {self._url}: {cause}")

    def _await(self, job: dict[str, Any], progress: Progress) -> None:
        last_heard = time.monotonic()
        while is_unfinished(job):
            try:
                job.update(self._call(f"/v1/jobs/{job['id']}?{SHORT_WAIT}"))
            except CritdError as failure:
                if (failure.code not in PASSING_CODES
                        or time.monotonic() - last_heard > PATIENCE_SECONDS):
                    raise
                time.sleep(0.5)
                continue
            last_heard = time.monotonic()
            if job["progress"]:
                progress.report(job["progress"])

    def _outcome(self, job: Mapping[str, Any]) -> Outcome:
        if job["error"]:
            return error_from(job["error"])
        if job["state"] == "cancelled":
            return CritdError("cancelled", "The job was cancelled on the server.")
        result: dict[str, Any] = self._call(f"/v1/jobs/{job['id']}/result")
        return result

    def solve(self, body: bytes, overrides: Mapping[str, object],
              progress: Progress) -> Generator[Outcome, None, None]:
        """Whatever ends this early, Ctrl-C too, cancels the jobs that are left."""
        # No wait here: until the reply comes, there is no id to cancel.
        query = urllib.parse.urlencode({"result": "false", **overrides})
        reply = self._call(f"/v1/jobs?{query}", body)
        jobs = reply if isinstance(reply, list) else [reply]
        try:
            for job in jobs:
                self._await(job, progress)
                yield self._outcome(job)
        finally:
            with contextlib.suppress(CritdError):
                for job in filter(is_unfinished, reversed(jobs)):
                    self._call(f"/v1/jobs/{job['id']}/cancel?result=false", b"")

    def predict(self, body: bytes) -> Outcome:
        prediction: dict[str, Any] = self._call("/v1/predict", body)
        return prediction
