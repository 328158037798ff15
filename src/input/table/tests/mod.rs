mod forms;
mod headings;
mod help;
mod json;
mod money;
mod rows;
mod times;
mod units;
