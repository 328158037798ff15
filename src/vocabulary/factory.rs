//! The factory words.

use super::Word;
use crate::factory::{Factory, Strategy};
use crate::forth::{Fault, code};
use crate::report::strategy;

pub const WORDS: &[Word<Factory>] = &[
    (["INIT-FACTORY", "( -- )", "Forget the factory's orders."], |_, factory| {
        *factory = Factory::default();
        Ok(())
    }),
    (
        [
            "FACTORY-ORDER",
            "( time goods income -- )",
            "Add an offer of income for goods in stock at that time.",
        ],
        |forth, factory| {
            let refused = |error| {
                Fault::new(code::INVALID_NUMBER, error)
                    .help("FACTORY-ORDER is ( time goods income -- ); INIT-FACTORY starts anew")
            };
            factory.add(forth.take()?).map_err(refused)
        },
    ),
    (["MAX-INCOME", "( -- n )", "The best income that the factory can earn."], |forth, factory| {
        forth.push(Strategy::best(factory, forth.watch())?.income)
    }),
    ([".STRATEGY", "( -- )", "Show the steps that earn the best income."], |forth, factory| {
        let best = Strategy::best(factory, forth.watch())?;
        forth.print_with(|out| strategy::steps(out, &best))
    }),
];
