-- A database of format 2, as text. Every release must open it, so it never changes.
-- The secrets are critd_ and 64 times a (alice), b (bob, revoked) and c (a link).
PRAGMA auto_vacuum = FULL;
PRAGMA application_id = 1668442484;
PRAGMA user_version = 2;
PRAGMA journal_mode = WAL;
CREATE TABLE jobs (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  owner TEXT NOT NULL,
  state TEXT NOT NULL
    CHECK (state IN ('queued', 'running', 'succeeded', 'failed', 'cancelled')),
  label TEXT,
  created_at INTEGER NOT NULL,
  started_at INTEGER,
  ended_at INTEGER,
  threads INTEGER NOT NULL,
  time_limit REAL NOT NULL,
  memory_limit REAL NOT NULL,
  estimated_seconds REAL NOT NULL,
  dense INTEGER NOT NULL,
  executor TEXT NOT NULL,
  crashes INTEGER NOT NULL DEFAULT 0,
  error TEXT,
  idempotency_key TEXT,
  problem_digest TEXT);
CREATE INDEX jobs_by_state ON jobs (state);
CREATE INDEX jobs_by_owner ON jobs (owner);
CREATE INDEX jobs_by_owner_and_state ON jobs (owner, state);
CREATE INDEX jobs_by_label ON jobs (label) WHERE label IS NOT NULL;
CREATE INDEX jobs_by_owner_and_label ON jobs (owner, label) WHERE label IS NOT NULL;
CREATE INDEX jobs_by_end ON jobs (ended_at) WHERE ended_at IS NOT NULL;
CREATE UNIQUE INDEX jobs_by_key ON jobs (owner, idempotency_key)
  WHERE idempotency_key IS NOT NULL;
CREATE TABLE documents (
  job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
  kind TEXT NOT NULL,
  size INTEGER NOT NULL,
  bytes BLOB,
  PRIMARY KEY (job, kind));
CREATE TABLE links (
  job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
  digest TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  PRIMARY KEY (job, digest)) WITHOUT ROWID;
CREATE TABLE tokens (
  digest TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  admin INTEGER NOT NULL,
  created_at INTEGER NOT NULL,
  revoked_at INTEGER);
CREATE UNIQUE INDEX tokens_in_use ON tokens (name) WHERE revoked_at IS NULL;

INSERT INTO jobs VALUES (1, '11111111111111111111111111111111', 'alice', 'succeeded', 'small',
  1767225600000, 1767225600005, 1767225600009, 1, 60.0, 500.0, 0.002, 0, 'local', 0,
  NULL, 'first', '87ed9a5c09200c73b262cf68df00a0517cb19294d086e1092056d50ccd27a42c');
INSERT INTO documents VALUES (1, 'problem', 66,
  CAST('{"objective": "y", "constraints": ["x^2+y^2=1"], "label": "small"}' AS BLOB));
INSERT INTO documents VALUES (1, 'prediction', 50,
  CAST('{"n":2,"p":1,"degrees":[1,2],"algebraic_degree":2}' AS BLOB));
INSERT INTO documents VALUES (1, 'result', 52,
  CAST('{"dimension":0,"degree":2,"lex_basis":["y^2-1","x"]}' AS BLOB));

INSERT INTO jobs VALUES (2, '22222222222222222222222222222222', 'alice', 'succeeded', 'in a file',
  1767225600000, 1767225600005, 1767225600009, 1, 60.0, 500.0, 0.002, 0, 'local', 0,
  NULL, NULL, NULL);
INSERT INTO documents VALUES (2, 'problem', 70, NULL);
INSERT INTO documents VALUES (2, 'prediction', 50,
  CAST('{"n":2,"p":1,"degrees":[1,2],"algebraic_degree":2}' AS BLOB));
INSERT INTO documents VALUES (2, 'result', 52, NULL);

INSERT INTO jobs VALUES (3, '33333333333333333333333333333333', 'alice', 'failed', 'late',
  1767225600000, 1767225600005, 1767225600009, 1, 60.0, 500.0, 0.002, 0, 'local', 0,
  '{"type": "urn:critd:error:time_limit", "title": "Time limit", "status": 500, "detail": "The job ran past its time_limit of 60 s.", "code": "time_limit"}', NULL, NULL);
INSERT INTO documents VALUES (3, 'problem', 65,
  CAST('{"objective": "y", "constraints": ["x^2+y^2=1"], "label": "late"}' AS BLOB));
INSERT INTO documents VALUES (3, 'prediction', 50,
  CAST('{"n":2,"p":1,"degrees":[1,2],"algebraic_degree":2}' AS BLOB));

INSERT INTO jobs VALUES (4, '44444444444444444444444444444444', 'alice', 'queued', 'waiting',
  1767225600000, NULL, NULL, 1, 60.0, 500.0, 0.002, 0, 'local', 0,
  NULL, NULL, NULL);
INSERT INTO documents VALUES (4, 'problem', 68,
  CAST('{"objective": "y", "constraints": ["x^2+y^2=1"], "label": "waiting"}' AS BLOB));
INSERT INTO documents VALUES (4, 'prediction', 50,
  CAST('{"n":2,"p":1,"degrees":[1,2],"algebraic_degree":2}' AS BLOB));

INSERT INTO jobs VALUES (5, '55555555555555555555555555555555', 'alice', 'running', 'interrupted',
  1767225600000, 1767225600005, NULL, 1, 60.0, 500.0, 0.002, 0, 'local', 0,
  NULL, NULL, NULL);
INSERT INTO documents VALUES (5, 'problem', 72,
  CAST('{"objective": "y", "constraints": ["x^2+y^2=1"], "label": "interrupted"}' AS BLOB));
INSERT INTO documents VALUES (5, 'prediction', 50,
  CAST('{"n":2,"p":1,"degrees":[1,2],"algebraic_degree":2}' AS BLOB));

INSERT INTO links VALUES (1,
  'b843855b581c74b2874ba3ae3bf14792d630f5d17883def557d85134d1fc9333', 1767225600000);
INSERT INTO tokens VALUES ('a70093caef6aa80aa4105ae84d24a173e97949a4ad5fcce1f49b1da927733f2c',
  'alice', 0, 1767225600000, NULL);
INSERT INTO tokens VALUES ('c9ec6fc280eeacee20d92c25c80139eb22a4757c7652386dc33a1f7ad7022ed9',
  'bob', 1, 1767225600000, 1767225600001);

ALTER TABLE jobs ADD COLUMN statement TEXT;
ALTER TABLE jobs ADD COLUMN outcome TEXT;
ALTER TABLE jobs ADD COLUMN batch TEXT;
CREATE INDEX jobs_by_batch ON jobs (batch) WHERE batch IS NOT NULL;
CREATE INDEX jobs_undescribed ON jobs (number) WHERE statement IS NULL;
UPDATE jobs SET statement = 'critical points of y subject to x^2+y^2=1';
UPDATE jobs SET outcome = '2 critical points' WHERE state = 'succeeded';
UPDATE jobs SET batch = 'bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb' WHERE number >= 3;
