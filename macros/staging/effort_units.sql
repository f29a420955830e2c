{# A unit of effort in its one spelling. One that is not known here stays as it was written. #}
{% macro effort_unit_name(text) -%}
    {%- set names = {} %}
    {%- for unit, spellings in {
        'km2 swept': 'km2 sqkm squarekm squarekilometre squarekilometer',
        'ha swept': 'ha hectare',
        'm2 swept': 'm2 sqm squarem squaremetre squaremeter',
        'nmi2 swept': 'nmi2 nm2 sqnm squarenauticalmile',
        'angler-hour': 'anglerhour anglerh anglerhr',
        'hour': 'hour hr h',
        'minute': 'minute min',
        'day': 'day', 'dive': 'dive', 'haul': 'haul', 'hook': 'hook', 'set': 'set',
        'station': 'station', 'tow': 'tow', 'trap': 'trap', 'trip': 'trip',
    }.items() %}
        {%- do names.update({}.fromkeys(spellings.split(), unit)) %}
    {%- endfor %}
    {#- A map, since `case key when ...` would plan and work out the key once for each spelling. -#}
    coalesce(map({{ names.keys() | list }}, {{ names.values() | list }})[regexp_replace(
        {{ name_key("replace(" ~ text ~ ", '²', '2')") }}, '(s?(swept|towed|fished)|s)$', ''
    )], {{ text }})
{%- endmacro %}

{# The km2 in one unit, or NULL if it is no area. A nautical mile is 1.852 km. #}
{% macro km2_in_unit(unit) -%}
    case {{ unit }}
        when 'km2 swept' then 1
        when 'ha swept' then 0.01
        when 'm2 swept' then 1e-6
        when 'nmi2 swept' then 1.852 ** 2
    end
{%- endmacro %}
