"""Two pure functions of dbt take over a second of every build, on the same text each time."""

from functools import cache


@cache
def remember_compiled_text():
    """Make this process keep their answers. Commands in other processes run dbt as it is."""
    from dbt import compilation
    from dbt_common.clients.jinja import MacroFuzzEnvironment

    inject, compile_template = compilation.inject_ctes_into_sql, MacroFuzzEnvironment.compile
    answers = {}

    def with_ctes(sql, ctes):
        if (key := (sql, *(cte.sql for cte in ctes))) not in answers:
            answers[key] = inject(sql, ctes)
        return answers[key]

    def compiled(environment, source):
        if (key := (type(environment), source)) not in answers:
            answers[key] = compile_template(environment, source)
        return answers[key]

    compilation.inject_ctes_into_sql, MacroFuzzEnvironment.compile = with_ctes, compiled
