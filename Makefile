PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: demo test quick lint bench pins lowest

demo: $(INSTALLED)
	@test -f demo/fishhouse.yml || $(BIN)/fishhouse init --demo demo
	@$(BIN)/fishhouse build demo
	@printf '\nVerdicts (simulated diver survey)\n'
	@$(BIN)/fishhouse sql -w demo "select species, spr::decimal(9, 2) as spr, verdict, \
		split_part(verdict_reason, '. ', 1) as reason from current_stock_status \
		where source = 'simulated_rvc' and basis = 'actual' and spr is not null order by spr"
	@printf '\nVerdicts up to 1998 (real Biscayne creel survey, Ault et al. 2001)\n'
	@$(BIN)/fishhouse sql -w demo "select species, round(lbar_mm) as lbar_mm, \
		spr::decimal(9, 2) as spr, spr_least::decimal(9, 2) as spr_least, \
		spr_greatest::decimal(9, 2) as spr_greatest, verdict \
		from current_stock_status where not is_simulated and basis = 'legal' and status = 'ok' \
		and not (has_few_fish or is_lc_doubtful or is_outdated) order by spr"
	@printf '\nGray snapper seen per station (simulated diver survey)\n'
	@$(BIN)/fishhouse sql -w demo "select year, n_samples, nominal::decimal(9, 2) as nominal, \
		estimate::decimal(9, 2) as estimate, cv::decimal(9, 3) as cv \
		from abundance_index where index_name = 'gray_snapper_rvc' order by year"
	@echo
	@$(BIN)/fishhouse report demo

# In the order of the files. xdist would leave those of few tests, the slowest, until last.
test: $(INSTALLED)
	$(BIN)/pytest -n auto --dist loadgroup --no-loadscope-reorder

# The tests that build no warehouse.
quick: $(INSTALLED)
	$(BIN)/pytest -n auto --dist worksteal --quick -q

lint: $(INSTALLED)
	$(BIN)/ruff format --check
	$(BIN)/ruff check
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 0 models analysis tests/dbt

bench: $(INSTALLED)
	$(BIN)/python -m bench $(ARGS)

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -c constraints.txt -e ".[dev]"
	@touch $@

# Moves every pin to the newest version that pyproject.toml allows.
pins:
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/python -m pip install --quiet -e ".[dev]"
	build/pins/bin/python -m pip list --format freeze --exclude fishhouse --exclude pip \
		--exclude setuptools > constraints.txt

# Builds the demo, with its report and exports, on the lowest versions that pyproject.toml allows.
lowest:
	$(PYTHON) -m venv --clear build/lowest
	sed -nE '/^dependencies/,/^]/s/^ +"([^>"]+)>=([^,"]+).*/\1==\2/p' pyproject.toml > build/lowest/pins.txt
	build/lowest/bin/python -m pip install --quiet -c build/lowest/pins.txt .
	build/lowest/bin/fishhouse init --demo build/lowest/demo
	build/lowest/bin/fishhouse build --strict build/lowest/demo
	build/lowest/bin/fishhouse report build/lowest/demo
	build/lowest/bin/fishhouse export -w build/lowest/demo xlsx --table abundance_index
