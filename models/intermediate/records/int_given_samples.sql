{{ config(materialized='fishhouse_view') }}

select * from {{ from_all_formats('samples') }}
