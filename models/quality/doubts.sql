-- Every edit makes this again, so its subjects only pick rows from tables that are built.
{{ doubts_of([
    'age', 'catch', 'column', 'combined', 'creel', 'data', 'fish', 'index', 'managed', 'production',
    'rate', 'release', 'sensitivity', 'stock', 'survey',
]) }}
