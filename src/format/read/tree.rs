//! Expressions, as the grammar hands them to the readers.

/// The operator between two things that stand side by side, as in `f(x)` or `ideal x`.
pub const ADJACENT: &str = "";

#[derive(Clone, Debug)]
pub struct Expression<'a> {
    /// A slice of the source.
    pub text: &'a str,
    pub node: Node<'a>,
}

#[derive(Clone, Debug)]
pub enum Node<'a> {
    Integer,
    Decimal,
    /// See [`Class::Short`](super::token::Class::Short).
    Short,
    Name,
    Text,
    /// Nothing, as between the commas of `map(M,,f)` or after a postfix operator.
    Empty,
    /// Items between commas, after this opening bracket. With `;` they are statements.
    Group(char, Vec<Expression<'a>>),
    Prefix(&'static str, Box<Expression<'a>>),
    /// Operators that apply from left to right. A long sum is wide, and not deep.
    Chain(Box<Expression<'a>>, Vec<Link<'a>>),
    /// Keywords, each with what follows it: `for i from 1 to 3 list x_i`.
    Clauses(Vec<Link<'a>>),
    /// A summand whose tree was dropped to save memory. It holds no other such summand, and
    /// [`unfold`](super::grammar::unfold) builds it again.
    Folded,
}

#[derive(Clone, Debug)]
pub struct Link<'a> {
    pub operator: &'static str,
    pub operand: Expression<'a>,
}

impl Link<'_> {
    pub fn is_summand(&self) -> bool {
        matches!(self.operator, "+" | "-")
    }
}

impl<'a> Expression<'a> {
    pub fn name(&self) -> Option<&'a str> {
        matches!(self.node, Node::Name).then_some(self.text)
    }

    /// The items, if this is a group in that bracket.
    pub fn items(&self, bracket: char) -> Option<&[Self]> {
        match &self.node {
            Node::Group(open, items) if *open == bracket => Some(items),
            _ => None,
        }
    }

    /// The first operand, and the links after it if this is a chain.
    pub fn links(&self) -> (&Self, &[Link<'a>]) {
        match &self.node {
            Node::Chain(first, links) => (first, links),
            _ => (self, &[]),
        }
    }

    /// The two sides, if this is one use of that operator.
    pub fn sides(&self, operator: &str) -> Option<(&Self, &Self)> {
        match self.links() {
            (left, [link]) if link.operator == operator => Some((left, &link.operand)),
            _ => None,
        }
    }
}
