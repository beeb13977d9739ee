#include "io/sheets/routing/step_numbers.hpp"

#include "io/sheets/headings/heading.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"
#include "io/text/tokens.hpp"

#include <algorithm>
#include <map>

namespace flexshop::io {

StepNumber step_number_in(std::string_view name) {
    using Form = StepNumber::Form;
    if (const auto number = number_in_name(name)) {
        return {Form::sure, {*number}, {}};
    }
    if (!has_digit(name)) {
        return {};
    }
    StepNumber step;
    std::string words;
    for (const std::string& token : folded_tokens(name)) {
        if (!has_digit(token)) {
            words += token + ' ';
            continue;
        }
        const Role role = parse_heading(words + '1').role;
        const bool of_step = role == Role::operation || role == Role::step;
        if (step.numbers.empty()) {
            step.stem = words;
            step.form = of_step                                               ? Form::sure
                        : words.empty() || words == "t " || role == Role::job ? Form::likely
                                                                              : Form::after_name;
        } else if (of_step) {
            step.form = step.form == Form::likely ? Form::sure : step.form; // "J1-O2"
        } else if (!words.empty()) {
            break;
        }
        step.numbers.push_back(parse_decimal(token).value_or(Decimal{}));
        words.clear();
    }
    return step;
}

bool are_out_of_step(const std::vector<StepNumber>& steps) {
    // Tens, as in "Cut (10)" and "Weld (20)", compare whatever names they follow.
    const bool are_tens = std::ranges::all_of(steps, [](const StepNumber& step) {
        return step.numbers.size() == 1 && step.numbers.front().digits % 10 == 0;
    });
    std::map<std::string, const StepNumber*> latest;
    for (const StepNumber& step : steps) {
        if (step.form == StepNumber::Form::none) {
            continue;
        }
        const StepNumber*& before =
            latest[step.form == StepNumber::Form::after_name && !are_tens ? step.stem : ""];
        if (before != nullptr && step.numbers < before->numbers) {
            return true;
        }
        before = &step;
    }
    return false;
}

} // namespace flexshop::io
