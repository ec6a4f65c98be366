-- For PostgreSQL 13 or later, in a UTF-8 database. Running it again replaces the rules.
BEGIN;
SET LOCAL client_encoding = 'UTF8';
SET LOCAL standard_conforming_strings = on;
SET LOCAL client_min_messages = warning;

-- A text's words, without any possessive ending.
CREATE OR REPLACE FUNCTION demonyms_words(typed text) RETURNS text[] LANGUAGE sql IMMUTABLE AS $$
  SELECT array_remove(regexp_split_to_array(normalize(lower(typed)), '[''’]s\M|[^[:alnum:]]'), '')
$$;

-- Words as the table of rules has them: without accents.
CREATE OR REPLACE FUNCTION demonyms_key(words text[]) RETURNS text LANGUAGE sql STABLE AS $$
  SELECT regexp_replace(normalize(array_to_string(words, ' '), NFD), '[\u0300-\u036f]', '', 'g')
$$;

CREATE TABLE IF NOT EXISTS demonyms_rules (key text PRIMARY KEY, length int, phrases text[], tags text[]);
DELETE FROM demonyms_rules;
INSERT INTO demonyms_rules
SELECT demonyms_key(words), cardinality(words), phrases, tags FROM (VALUES
/* rules */
) AS rules (typed, phrases, tags), unnest(typed) AS one, demonyms_words(one) AS words
ON CONFLICT DO NOTHING;
ANALYZE demonyms_rules;

-- What websearch_to_tsquery finds, and also what the other words or the tags of the query's places find.
CREATE OR REPLACE FUNCTION demonyms_query(config regconfig, typed text) RETURNS tsquery
LANGUAGE plpgsql STABLE STRICT SET client_min_messages = warning SET search_path FROM CURRENT AS $$
DECLARE
  words text[] := demonyms_words(typed);
  plain tsquery := websearch_to_tsquery(config, typed);
  wider tsquery := '';
  choices tsquery;
  choice text;
  rule demonyms_rules;
  at int := 1;
  expanded boolean := false;
BEGIN
  -- Quotes and exclusions ask for exactly what was typed, and a long query is a known title.
  IF typed ~ '"|(^|[\s(])-' OR cardinality(words) > 8 THEN
    RETURN plain;
  END IF;
  WHILE at <= cardinality(words) LOOP
    SELECT * INTO rule FROM demonyms_rules
    WHERE key = ANY (ARRAY(SELECT demonyms_key(words[at:last]) FROM generate_series(at, cardinality(words)) AS last))
    ORDER BY length DESC LIMIT 1;
    choices := plainto_tsquery(config, array_to_string(words[at:at + coalesce(rule.length, 1) - 1], ' '));
    FOREACH choice IN ARRAY coalesce(rule.phrases, '{}') LOOP
      choices := choices || phraseto_tsquery(config, choice);
      expanded := true;
    END LOOP;
    FOREACH choice IN ARRAY coalesce(rule.tags, '{}') LOOP
      choices := choices || choice::tsquery;
      expanded := true;
    END LOOP;
    wider := wider && choices;
    at := at + coalesce(rule.length, 1);
  END LOOP;
  RETURN CASE WHEN expanded THEN plain || wider ELSE plain END;
END
$$;
COMMIT;
