PRAGMA application_id = 1164799605;
PRAGMA user_version = 1;
CREATE TABLE entry (language TEXT NOT NULL, lemma TEXT NOT NULL, pos TEXT NOT NULL,
  sense TEXT NOT NULL, frame TEXT NOT NULL, gender TEXT NOT NULL, countable TEXT NOT NULL,
  forms TEXT NOT NULL, PRIMARY KEY (language, lemma, pos, sense)) WITHOUT ROWID;
CREATE TABLE form (language TEXT NOT NULL, form TEXT NOT NULL, lemma TEXT NOT NULL,
  PRIMARY KEY (language, form, lemma)) WITHOUT ROWID;
INSERT INTO entry VALUES ('en', 'blorfon', 'NOUN', '', '', '', 'yes', 'plural=blorfa'),
  ('en', 'glink', 'VERB', '', 'transitive', '', '', 'participle=glunk|past=glank');
INSERT INTO form VALUES ('en', 'blorfa', 'blorfon'), ('en', 'glank', 'glink'), ('en', 'glunk', 'glink');
