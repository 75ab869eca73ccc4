"""The OpenAPI document against the routes and the replies of a real daemon."""
import json
import re
import resource
import unittest

import jsonschema

from tests.support.daemon import ROOT, Daemon
from tests.support.jobs import HARD_VERDICT, LONG, TINY, WIDE, dense, padded

DOCUMENT = json.loads((ROOT / "api" / "openapi.json").read_text())
OPERATIONS = {(method.upper(), path): operation for path, item in DOCUMENT["paths"].items()
              for method, operation in item.items() if method != "parameters"}
EMBEDDED_FILES = {("GET", "/"), ("GET", "/openapi.json"), ("GET", "/static/{path}")}
JOB = "/v1/jobs/{id}"
REPORTS = "text", "csv", "latex"

# Between them, these give every optional member of a result.
PROBLEMS = [
    {**TINY, "outputs": ["grevlex_basis", "complex_points"], "algorithm": "macaulay"},
    {"objective": "x^3 - y", "constraints": ["x^2 + y^2 <= 1", "x >= 0"], "certify": True},
    {"objective": "(x+3)^2 + y^2", "constraints": ["y^2 = x^3"], "label": "cusp"},
    {"objective": "x*y", "constraints": ["x + y = 1"], "nonzero": ["x"],
     "singular_points": "exclude", "variables": ["y", "x"], "digits": 5},
    {"objective": "(x^2 + y^2 - 1)^2"},
    {"objective": "x"},
    {"constraints": ["x^2 = 2e800"], "threads": 1, "time_limit": 50.5, "memory_limit": 500},
    {"constraints": ["x^2 + 1"], "outputs": ["real_points", "complex_points"]},
    dense(3, [3, 2], field="GF(65521)"),
    {"minimize": "x + y", "subject_to": ["x^2 + y^2 <= 1"], "bounds": {"x": [None, "1/3"]}},
    {"maximize": "sqrt(x) - abs(y) + 1/x", "constraints": ["0 < x <= 2", "y != 1"], "gap": 0.1},
    {"min": "x", "constraints": ["x > 0"]},
    {"max": "x*y", "constraints": ["x binary", "y integer", "0 <= y <= 3"]},
    {"minimize": "x", "constraints": ["x^2 < 0"]},
    {"objective": "(x*y)^2 + z^3 - z", "outputs": ["critical_values", "infimum", "supremum"]},
    {"objective": "x^4 + y^3"},
    HARD_VERDICT | {"time_limit": 0.3},
    {"constraints": ["x^2 + 3*y^2 = 1"], "distance": "generic"},
    {"constraints": ["x^2 + 3*y^2 = 1"], "distance": [7, "1/2"]},
    {"variables": ["t"], "map": ["t^2", "2*t*(1-t)", "(1-t)^2"], "likelihood": [31, 50, 19]},
    {"objective": "x^3 - a*x", "parameters": ["a"]},
]
SHAPES = [(5, [3, 3, 2]), (200, [9, 9, 9]), (1, [2, 2, 2]), (3, [0, 2]), (2, [1, 1])]


def nodes(value):
    """Every object in a JSON value."""
    if isinstance(value, dict):
        yield value
        value = list(value.values())
    if isinstance(value, list):
        for child in value:
            yield from nodes(child)


def resolved(node):
    if "$ref" not in node:
        return node
    target = DOCUMENT
    for key in node["$ref"].split("/")[1:]:
        target = target[key]
    return target


def validate(value, schema):
    """Clients must allow for new members, but today's replies may hold none that is undescribed."""
    whole = json.loads(json.dumps({**schema, "components": DOCUMENT["components"]}))
    for node in list(nodes(whole)):
        if "properties" in node:
            node.setdefault("additionalProperties", False)
    jsonschema.Draft202012Validator(whole).validate(value)


def named(name):
    return {"$ref": f"#/components/schemas/{name}"}


class Document(unittest.TestCase):
    def test_it_describes_exactly_the_route_table(self):
        source = (ROOT / "api" / "http" / "routes.c").read_text()
        routes = set(re.findall(r'\{"([A-Z]+)", "(/[^"]*)"', source))
        self.assertEqual(routes | EMBEDDED_FILES, set(OPERATIONS))

    def test_it_describes_every_query_parameter_that_is_read(self):
        source = "".join(path.read_text() for path in (ROOT / "api" / "http").glob("*.c"))
        read = set(re.findall(r'request_(?:parameter|integer|positive)\(request, "(\w+)"', source))
        self.assertEqual(read, {node["name"] for node in nodes(DOCUMENT)
                                if node.get("in") == "query"})

    def test_it_describes_every_key_of_a_problem(self):
        source = "".join(path.read_text() for path in (ROOT / "api").glob("*/*.h"))
        macros = dict(re.findall(r"#define (\w+_KEYS?) (.*)", source.replace("\\\n", "")))
        listed = re.search(r"keys\[\] = \{(.*?)\}",
                           (ROOT / "api" / "input" / "submission.c").read_text(), re.DOTALL)[1]
        keys = re.findall(r'"(\w+)"', re.sub(r"\w+_KEYS?", lambda name: macros[name[0]], listed))
        described = [resolved(named(name))["properties"] for name in ("Problem", "Shape")]
        self.assertEqual(set(keys), set().union(*described))

    def test_references_resolve_and_no_component_is_unused(self):
        self.assertEqual({node["$ref"] for node in nodes(DOCUMENT) if "$ref" in node},
                         {f"#/components/{kind}/{name}"
                          for kind, members in DOCUMENT["components"].items()
                          for name in members if kind != "securitySchemes"})

    def test_schemas_are_valid_and_their_examples_fit(self):
        for name, schema in DOCUMENT["components"]["schemas"].items():
            jsonschema.Draft202012Validator.check_schema(schema)
            for example in schema.get("examples", []):
                validate(example, named(name))


class Replies(unittest.TestCase):
    def setUp(self):
        self.daemon = self.enterContext(Daemon("--workers", "1"))
        self.called = set()

    def call(self, status, method, route, job=None, query="", **options):
        """Makes a request, and holds the reply to what the document says of that status."""
        path = route.format(id=job["id"] if job else "0" * 32, path="main.js")
        reply = self.daemon.request(method, path + query, **options)
        self.assertEqual(reply.status, status, reply.body[:500])
        described = resolved(OPERATIONS[method, route]["responses"][str(status)])
        for name, header in described.get("headers", {}).items():
            self.assertTrue(name in reply.headers or not header.get("required"), name)
        self.called.add((method, route))
        if "content" not in described:
            return self.assertEqual(reply.body, b"")
        media_type = reply.headers.get_content_type()
        value = reply.json if media_type.endswith("json") else reply.body.decode()
        validate(value, described["content"][media_type]["schema"])
        return value

    def submit(self, problem, status=200, query="?wait=59"):
        validate(problem, named("Problem"))
        return self.call(status, "POST", "/v1/jobs", query=query, body=problem)

    def test_every_route_answers_as_described(self):
        job = self.submit(TINY)
        for route in "/v1/predict", "/v1/parse":
            self.call(200, "POST", route, body=TINY)
        for method, route in OPERATIONS:
            if method == "GET":
                self.call(200, method, route, job)
        for name in DOCUMENT["components"]["parameters"]["format"]["schema"]["enum"]:
            self.call(200, "GET", f"{JOB}/result", job, f"?format={name}")
            self.call(400 if name in REPORTS else 200, "GET", f"{JOB}/problem", job,
                      f"?format={name}")
        for name in REPORTS:
            self.call(200, "GET", JOB, job, f"?format={name}")
            self.submit(TINY, query=f"?wait=59&format={name}")
        self.call(200, "POST", f"{JOB}/cancel", job)
        self.call(201, "POST", f"{JOB}/links", job)
        self.call(204, "DELETE", f"{JOB}/links", job)
        self.call(204, "DELETE", JOB, job)
        self.assertEqual(self.called, set(OPERATIONS))
        self.assertEqual(self.daemon.get("/openapi.json"), DOCUMENT)

    def test_results_of_every_kind(self):
        members = set()
        for problem in PROBLEMS:
            with self.subTest(problem):
                job = self.submit(problem)
                members.update(job["result"])
                self.call(200, "GET", f"{JOB}/parsed", job)
        self.assertEqual(members, set(resolved(named("Result"))["properties"]))

    def test_batches_and_bodies_that_are_not_json(self):
        body = json.dumps([TINY, {"objective": "x +* y"}])
        self.call(202, "POST", "/v1/jobs", body=body)
        self.call(200, "POST", "/v1/jobs", query="?wait=59", body=body)
        job = self.call(202, "POST", "/v1/jobs", body="minimize x^2")
        self.assertEqual(self.call(200, "GET", f"{JOB}/problem", job), "minimize x^2")

    def test_predictions_of_every_kind(self):
        body = DOCUMENT["components"]["requestBodies"]["ProblemOrShape"]["content"]
        for n, degrees in SHAPES:
            shape = {"n": n, "degrees": degrees, "field": 65521}
            validate(shape, body["application/json"]["schema"])
            self.call(200, "POST", "/v1/predict", body=shape)

    def test_jobs_in_every_state_and_their_events(self):
        failed = self.submit({**LONG, "time_limit": 0.1})
        running, queued = (self.submit(LONG, 202, "") for _ in range(2))
        self.daemon.await_running(f"/v1/jobs/{running['id']}")
        page = self.call(200, "GET", "/v1/jobs", query="?limit=2")
        self.assertEqual([job["state"] for job in [*page["jobs"], failed]],
                         ["queued", "running", "failed"])
        self.call(409, "GET", f"{JOB}/result", queued)
        events = self.daemon.events(f"/v1/jobs/{running['id']}")
        seen = [next(events)]
        self.call(200, "POST", f"{JOB}/cancel", running)
        seen += events
        self.assertEqual(seen[-1][1]["state"], "cancelled")
        for _, job in seen:
            validate(job, named("Job"))

    def test_errors(self):
        for route in "/v1/jobs", "/v1/predict", "/v1/parse":
            self.call(400, "POST", route, body="{")
            self.call(422, "POST", route, body={"objective": "x +* y"})
            self.call(413, "POST", route, headers={"Content-Length": str(2**30)})
        self.call(400, "GET", "/v1/jobs", query="?state=asleep")
        for method, route in OPERATIONS:
            self.call(403, method, route, headers={"Origin": "http://elsewhere.invalid"})
            if "{id}" in route:
                self.call(404, method, route)

    def test_a_full_queue(self):
        for flag, status in ("--user-queue", 429), ("--max-queue", 503):
            with Daemon(flag, "1") as self.daemon:
                self.submit(LONG, 202, "")
                self.submit(LONG, status, "")

    def test_faults_of_the_disk(self):
        job = self.submit(WIDE)
        (self.daemon.data / "job-files" / f"{job['id']}.result").unlink()
        for route in JOB, f"{JOB}/result":
            self.assertEqual(self.call(500, "GET", route, job)["code"], "storage_error")
        resource.prlimit(self.daemon.process.pid, resource.RLIMIT_FSIZE, (2**20, 2**20))
        for route in "/v1/jobs", "/v1/predict", "/v1/parse":
            self.call(507, "POST", route, body=padded(TINY, 2**21))

    def test_security_is_as_described(self):
        job = self.submit(TINY)
        link = self.call(201, "POST", f"{JOB}/links", job)["link"]
        self.daemon.add_token("someone")
        for (method, route), operation in OPERATIONS.items():
            ways = operation.get("security", DOCUMENT["security"])
            with self.subTest(method=method, route=route):
                self.call(401 if ways else 200, method, route, job)
                self.call(401 if ways and {"link": []} not in ways else 200, method, route, job,
                          f"?link={link}")
