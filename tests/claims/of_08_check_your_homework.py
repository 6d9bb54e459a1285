import reference as ref


def claims():
    return [
        20,
        3000,
        0.8,
        0.02 / 4,  # The Fanning factor of a Darcy factor of 0.02.
        ref.exit_pressure("isothermal", 3e5, 290, 170, 2, ref.RU / 29) / 1e3,
    ]
